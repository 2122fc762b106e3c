"""An RFC 3161 service on loopback, which a test can break in several ways."""

import threading
from contextlib import contextmanager
from datetime import timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.utils import timezone
from pyhanko.sign.timestamps import DummyTimeStamper


@cache
def authority():
    key, now = rsa.generate_private_key(65537, 2048), timezone.now()
    name = x509.Name.from_rfc4514_string("CN=Test time stamps")
    certificate = (
        x509.CertificateBuilder(
            name, name, key.public_key(), 1, now - timedelta(days=1), now + timedelta(days=1)
        )
        .add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), True)
        .sign(key, hashes.SHA256())
    )
    secret = key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return DummyTimeStamper(
        asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER)),
        keys.PrivateKeyInfo.load(secret),
    )


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.asked.append(self.path)
        fault = self.server.fault
        if fault == "hangs up":
            return
        if fault == "stamps another hash":
            request["message_imprint"]["hashed_message"] = bytes(32)
        body = authority().request_tsa_response(request).dump()
        spoiled = {
            "sends a page": b"<html>Sign in</html>",
            "sends too much": body * 100,
            "signs wrongly": body[:-1] + bytes([body[-1] ^ 1]),
            "refuses": bytes.fromhex("30053003020102"),  # the status "rejection", and no token
        }
        self.send_response({"is busy": 503, "redirects": 307}.get(fault, 200))
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(spoiled.get(fault, body))

    def log_message(self, *args):
        pass


@contextmanager
def time_stamp_service(settings):
    """Its host and port are the only ones allowed. It works while its `fault` is None."""
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        host = f"127.0.0.1:{server.server_port}"
        settings.WEBHOOK_HOSTS = [host]
        server.url, server.fault, server.asked = f"http://{host}/tsa", None, []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
