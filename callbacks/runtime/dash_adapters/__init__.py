"""Every use that the server makes of a private or undocumented part of Dash, one to a module.

Each module lists what it relies on. tests/callbacks/runtime/test_dash_adapters.py checks those
lists against the installed Dash, so run it first after an upgrade.
"""
