"""Solve a recuperated organic Rankine cycle in TESPy, with gssd's properties and with CoolProp's, and compare them.

Usage: python tespy_orc.py [FLUID]. The fluid is Toluene or Benzene. It needs `pip install tespy`.
"""

import sys

from tespy.components import CycleCloser, HeatExchanger, Pump, SimpleHeatExchanger, Turbine
from tespy.connections import Connection
from tespy.networks import Network
from tespy.tools.fluid_properties import CoolPropWrapper

from gssd.tespy import GssdWrapper

AGREEMENT = 1e-5
"""The largest relative difference that is accepted. The standards round R, M and the critical density differently."""


def solve(fluid: str, engine: type) -> dict[str, float]:
    """Solve the cycle with the properties of `engine`, and give its results in SI."""
    closer, pump, turbine = CycleCloser("closer"), Pump("pump"), Turbine("turbine")
    evaporator, condenser = SimpleHeatExchanger("evaporator"), SimpleHeatExchanger("condenser")
    recuperator = HeatExchanger("recuperator")

    live_vapour = Connection(closer, "out1", turbine, "in1")
    exhaust = Connection(turbine, "out1", recuperator, "in1")
    cooled_exhaust = Connection(recuperator, "out1", condenser, "in1")
    condensate = Connection(condenser, "out1", pump, "in1")
    feed = Connection(pump, "out1", recuperator, "in2")
    heated_feed = Connection(recuperator, "out2", evaporator, "in1")
    raised_vapour = Connection(evaporator, "out1", closer, "in1")
    network = Network(iterinfo=False)
    network.add_conns(live_vapour, exhaust, cooled_exhaust, condensate, feed, heated_feed, raised_vapour)

    # This line is all that chooses the properties.
    live_vapour.set_attr(fluid={fluid: 1}, fluid_engines={fluid: engine})
    live_vapour.set_attr(p=2.0e6, T=560.0)
    condensate.set_attr(T=320.0, x=0)
    turbine.set_attr(eta_s=0.85)
    pump.set_attr(eta_s=0.75)
    evaporator.set_attr(pr=0.97, Q=1.0e6)
    condenser.set_attr(pr=0.98)
    recuperator.set_attr(pr1=0.98, pr2=0.98, ttd_l=15.0)
    network.solve("design")
    network.assert_convergence()

    return {
        "mass flow, kg/s": live_vapour.m.val_SI,
        "turbine power, W": -turbine.P.val_SI,
        "pump power, W": pump.P.val_SI,
        "recuperated heat, W": -recuperator.Q.val_SI,
        "condenser pressure, Pa": condensate.p.val_SI,
        "exhaust temperature, K": exhaust.T.val_SI,
        "feed temperature, K": heated_feed.T.val_SI,
        "efficiency": -(turbine.P.val_SI + pump.P.val_SI) / evaporator.Q.val_SI,
    }


def main() -> None:
    fluid = sys.argv[1] if len(sys.argv) > 1 else "Toluene"
    ours, theirs = solve(fluid, GssdWrapper), solve(fluid, CoolPropWrapper)
    differences = {name: abs(ours[name] / theirs[name] - 1) for name in ours}
    print(f"{fluid:24}{'gssd':>14}{'CoolProp':>14}{'difference':>12}")
    for name, difference in differences.items():
        print(f"{name:24}{ours[name]:14.8g}{theirs[name]:14.8g}{difference:12.1e}")
    if not all(difference <= AGREEMENT for difference in differences.values()):
        raise SystemExit(f"the two runs differ by more than {AGREEMENT:g}")


if __name__ == "__main__":
    main()
