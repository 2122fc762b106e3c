"""The Digital Calibration Certificate (PTB DCC 3.3.0), with the figures of the paper."""
