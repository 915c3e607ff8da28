"""Services as the registry lines of their install leave them."""

import pickle

import infkit

TEXT = r"""[DefaultInstall]
AddReg = Other
[DefaultInstall.Services]
AddService = a,,Service
[Service]
StartType = 3
AddTrigger = Trigger
AddReg = Own
[Trigger]
TriggerType = 1
[Own]
HKR,,Start,0x10001,0
[Other]
HKLM,System\CurrentControlSet\Services\b,Type,0x10001,1
HKLM,System\CurrentControlSet\Services\b,Start,0x10001,1
HKLM,System\CurrentControlSet\Services\b,ImagePath,,System32\drivers\b.sys
"""


def test_a_package_lists_the_services_that_the_registry_ends_with():
    package = infkit.loads(TEXT).resolve()
    expected = [("a", "add_service", "boot"), ("b", "registry", "system")]
    for copy in package, pickle.loads(pickle.dumps(package)):
        assert [(it.name, it.via, it.start_type) for it in copy.services] == expected
        assert [
            (it["name"], it["via"], it["start_type"]) for it in copy.table("services")
        ] == expected
    [added] = package.installs[0].services
    [start] = added.overrides
    assert (start.declared.data, start.value.data, start.origin.line) == (3, 0, 12)
    assert added.triggers[0].trigger_kind is infkit.TriggerType.DEVICE_INTERFACE_ARRIVAL


def test_a_service_that_was_stored_without_via_has_one():
    data = infkit.loads(TEXT).resolve().services[0].to_dict()
    del data["via"], data["overrides"]
    assert infkit.Service(data).via is infkit.ServiceVia.ADD_SERVICE
    data["origin"]["row"] = "Agent"
    assert infkit.Service(data).via is infkit.ServiceVia.MSI
