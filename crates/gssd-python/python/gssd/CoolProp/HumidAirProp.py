"""CoolProp's calls for humid air. They can be imported, and raise an error that says that gssd has none."""

from gssd.CoolProp._refusals import HUMID_AIR, refusal

HAPropsSI = refusal("HAPropsSI", HUMID_AIR)
HAProps = refusal("HAProps", HUMID_AIR)
HAProps_Aux = refusal("HAProps_Aux", HUMID_AIR)
cair_sat = refusal("cair_sat", HUMID_AIR)
