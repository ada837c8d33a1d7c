import base64
import zlib

import pytest

import solver
from callbacks.links import encoding
from layouts.state import SharedLink


def packed(content):
    return "1." + base64.urlsafe_b64encode(zlib.compress(content)).decode()


def test_a_link_restores_everything(thesis):
    camera = {"eye": {"x": 1, "y": 2.5, "z": 0}, "zoom": 1.5}
    other = solver.load_scenario("terminal")
    link = SharedLink(
        base=thesis,
        scenario=other,
        others={"left": other},
        view={"week": 9, "shape": "map"},
        camera=camera,
        setup_answers={"name": "Ås", "fuels": 2},
    )
    assert encoding.read(encoding.write(link)) == link


def test_a_link_of_format_1_opens():
    link = encoding.read(
        "1.eNplkM1uwyAQhF8l2jO1iFNsx8dI7aWHHtpbFSECmxjVfwIcy4387l2cJopULmiXmZ1vuYDX2CpnOygvcOxcow"
        "KUawatahBK-KzQW7_qa9UGYKAH57DVE718vLxRw7YBHfognQqk5wkXDCbljNSqV9qGSTZjRRNTTifhDAI2PZJ6cB"
        "gjG1St1FAW8U01fW3DYDB2tskmZ9BXyi-Ds-2W8mvlvRytCVWUZElBCtcd1MGS0aKH8otSePHMeLIWIqcrE5s0Vk"
        "UaK76fGRhsVGtivAryB10n9RUzFVzkkYQQpcGTQ7zx50RIVloW3XlB__uid1tDpLCaqvWyJemOA9aR5i577eI_rW"
        "L_QS7SJS1W0tddv6yaipndfbvpiTY0gw7-wbcR_3xpIuY9g5OzRvqA_RU8uwGdLY6RekT8JnE2z7_3I56_"
    )
    assert (link.scenario.name, link.view) == ("Thesis plant", {"week": 26})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("nonsense", "damaged"),
        ("1.åäö", "damaged"),
        (packed(b'{"scenario": {}}')[:-6], "damaged"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(b'{"scenario": {"format": 1}}'), "interest_rate: missing"),
        (packed(b" " * 10_000_000), "holds too much"),
        ("1." + "A" * 70_000, "too long"),
        ("2.AAAA", "newer Fuelyard"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_link_is_explained(text, words):
    with pytest.raises(solver.InputError, match=words):
        encoding.read(text)
