from certificates.models.certificates import Batch, Certificate, CertificateStatus, Kind

__all__ = ["Batch", "Certificate", "CertificateStatus", "Kind"]
