//! An organic Rankine cycle on toluene, with a recuperator.

use gssd_substances::{Error, Substance, Toluene};

const CONDENSER_T: f64 = 323.15;
const BOILER_P: f64 = 2.5e6;
const SUPERHEAT: f64 = 10.0;
const PUMP_EFFICIENCY: f64 = 0.75;
const TURBINE_EFFICIENCY: f64 = 0.80;
/// The exhaust leaves the recuperator this much warmer than the feed enters it, K.
const APPROACH: f64 = 15.0;

fn main() -> Result<(), Error> {
    let condensate = Toluene.saturation_at_t(CONDENSER_T)?.liquid();
    let low_p = condensate.p();
    let pump_work = (Toluene.at_p_s(BOILER_P, condensate.s())?.h() - condensate.h()) / PUMP_EFFICIENCY;
    let feed = Toluene.at_p_h(BOILER_P, condensate.h() + pump_work)?;

    let live = Toluene.at_t_p(Toluene.saturation_at_p(BOILER_P)?.t() + SUPERHEAT, BOILER_P)?;
    let turbine_work = (live.h() - Toluene.at_p_s(low_p, live.s())?.h()) * TURBINE_EFFICIENCY;
    let exhaust = Toluene.at_p_h(low_p, live.h() - turbine_work)?;

    let cooled = Toluene.at_t_p(feed.t() + APPROACH, low_p)?;
    let preheated = Toluene.at_p_h(BOILER_P, feed.h() + exhaust.h() - cooled.h())?;

    println!("{:<12}{:>9}{:>10}{:>11}{:>14}  phase", "", "T, K", "p, MPa", "h, kJ/kg", "s, kJ/(kg·K)");
    let states = [
        ("condensate", condensate),
        ("feed", feed),
        ("preheated", preheated),
        ("live", live),
        ("exhaust", exhaust),
        ("cooled", cooled),
    ];
    for (name, state) in states {
        println!(
            "{name:<12}{:>9.2}{:>10.4}{:>11.1}{:>14.4}  {}",
            state.t(),
            state.p() / 1e6,
            state.h() / 1e3,
            state.s() / 1e3,
            state.phase()
        );
    }
    let (efficiency, carnot) = ((turbine_work - pump_work) / (live.h() - preheated.h()), 1.0 - CONDENSER_T / live.t());
    println!("efficiency {:.1} %, against Carnot's {:.1} %", 100.0 * efficiency, 100.0 * carnot);
    assert!(0.0 < efficiency && efficiency < carnot);
    Ok(())
}
