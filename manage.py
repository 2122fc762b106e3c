#!/usr/bin/env python
"""The command line, installed as `meterlab`."""

from lab.config.cli import main

if __name__ == "__main__":
    main()
