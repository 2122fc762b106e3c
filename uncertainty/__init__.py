"""The numbers of a calibration: no Django, no database, no clock."""
