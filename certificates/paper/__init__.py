"""Certificates, raw records, reports and labels as PDF, with the signature and the DCC."""
