"""The pages that `pages` measures. Names in braces are filled in by `pages.names`."""

ROLES = ("technician", "reviewer", "approver", "manager")

# With each filter, once for a value that most rows have and once for one that none has.
LISTS = """
    /calibrations/  /calibrations/?page=5  /calibrations/?order={order}  /calibrations/?mine=on
    /calibrations/?status=issued  /calibrations/?status=draft  /calibrations/?status=cancelled
    /calibrations/?method=water-volumetric  /calibrations/?method=diaphragm-gas-bell
    /calibrations/?status=issued&method=diaphragm-gas-bell
    /certificates/  /certificates/?order={order}
    /certificates/?status=valid  /certificates/?status=withdrawn
    /instruments/  /instruments/?due=on  /instruments/?customer={customer}
    /orders/  /orders/?customer={customer}  /customers/  /batches/  /standards/  /studies/
    /audit/  /audit/?action=approved  /audit/?action=withdrawn  /audit/?staff={reviewer}
    /audit/?subject_type=calibration.calibration&subject_id={calibration}
"""
RECORDS = """
    /calibrations/{calibration}/  /certificates/{certificate}/  /check/{token}/  /batches/{batch}/
    /instruments/{instrument}/  /orders/{order}/  /customers/{customer}/
"""
SEARCHED = (
    "/search/",
    "/calibrations/",
    "/certificates/",
    "/instruments/",
    "/orders/",
    "/customers/",
)
# One row, one order's, one customer's, a quarter of all, nearly all, and none (long and short).
TEXTS = (
    *("{serial_number}", "{serial_ending}", "{number}", "{order_number}", "{customer_name}"),
    *("燃气", "jz20", "no-such-text", "鑫源"),
)
API = """
    customers/  customers/?name={customer_name}  standards/  batches/
    orders/  orders/?customer={customer}  orders/?number={order_number}  orders/?job=verification
    instruments/  instruments/?customer={customer}  instruments/?order={order}
    instruments/?serial_number={serial_number}  instruments/?kind=volume-corrector
    calibrations/  calibrations/{calibration}/  calibrations/?updated_since={moment}
    calibrations/?status=issued  calibrations/?status=cancelled  calibrations/?order={order}
    calibrations/?method=water-volumetric  calibrations/?method=diaphragm-gas-bell
    calibrations/?instrument={instrument}  calibrations/?serial_number={serial_number}
    calibrations/?external_id=none
    certificates/  certificates/?updated_since={moment}  certificates/?number={number}
    certificates/?status=valid  certificates/?status=withdrawn  certificates/?kind=notice
    certificates/?order={order}  certificates/?batch={batch}  certificates/?instrument={instrument}
    certificates/?external_id=none
"""


def addresses():
    """Each page as its group, who asks for it, and its address."""
    for role in ROLES:
        yield "Home", role, f"/?as={role}"
    for address in LISTS.split():
        yield "Lists", "manager", address
    yield "Lists", "technician", "/calibrations/?mine=on&status=issued"
    for address in RECORDS.split():
        yield "Records", "manager", address
    for page in SEARCHED:
        for text in TEXTS:
            yield "Searches", "manager", f"{page}?q={text}"
    for address in API.split():
        yield "API", "lims", f"/api/v1/{address}"
