//! Argument reduction for `exp` and `ln` by tables of sixteen entries, which AVX-512 can look up in its registers.
//!
//! Each octave is cut into sixteen steps. That leaves a remainder so small that a short polynomial serves.

use core::arch::x86_64::{__m512d, _mm512_castpd_si512, _mm512_permutex2var_pd};

use fearless_simd::{Avx512, Bytes, SimdBase, SimdCvtFloat, SimdFloat, SimdInto, f64x8, i64x8, u64x8};

/// How many bits of an `f64` lie below the top four of its mantissa, which number the steps of an octave.
const STEP: u32 = 48;

/// The bits of 2^(j/16), less j << [`STEP`]. [`power`] adds k << `STEP` to put k/16 into the exponent field, and
/// that also adds j = k mod 16 to the mantissa, which this subtraction cancels.
const POWERS: [f64; 16] = {
    let mut table: [f64; 16] = [
        1.0,
        1.0442737824274138,
        1.0905077326652577,
        1.1387886347566916,
        1.189207115002721,
        1.241857812073484,
        1.2968395546510096,
        1.3542555469368927,
        core::f64::consts::SQRT_2,
        1.4768261459394993,
        1.5422108254079407,
        1.6104903319492543,
        1.681792830507429,
        1.7562521603732995,
        1.8340080864093424,
        1.9152065613971474,
    ];
    let mut j = 0;
    while j < 16 {
        table[j] = f64::from_bits(table[j].to_bits() - ((j as u64) << STEP));
        j += 1;
    }
    table
};

/// The centre of the first sixteenth of the octave that `ln` reduces to. The ninth is exactly 1,
/// so a logarithm near zero keeps all its digits.
const FIRST_CENTRE: u64 = 0.75_f64.to_bits();

/// One over the centre of each sixteenth.
const INVERSES: [f64; 16] = {
    let (mut table, mut j) = ([0.0; 16], 0);
    while j < 16 {
        table[j] = 1.0 / f64::from_bits(FIRST_CENTRE + ((j as u64) << STEP));
        j += 1;
    }
    table
};

/// −ln of each of [`INVERSES`], taken after its rounding to `f64`.
const LOGARITHMS: [f64; 16] = [
    -0.28768207245178085,
    -0.2468600779315258,
    -0.20763936477824455,
    -0.16989903679539742,
    -0.13353139262452257,
    -0.09844007281325251,
    -0.06453852113757116,
    -0.03174869831458027,
    0.0,
    0.060624621816434854,
    0.11778303565638351,
    0.17185025692665928,
    0.2231435513142097,
    0.2719337154836418,
    0.3184537311185346,
    0.3629054936893685,
];

fearless_simd::kernel!(
    #[inline(always)]
    fn permute(avx512: Avx512, low: f64x8<Avx512>, index: f64x8<Avx512>, high: f64x8<Avx512>) -> f64x8<Avx512> {
        let entries: __m512d = _mm512_permutex2var_pd(low.into(), _mm512_castpd_si512(index.into()), high.into());
        entries.simd_into(avx512)
    }
);

/// The entries at the low four bits of `index`.
#[inline(always)]
fn look_up(avx512: Avx512, table: &[f64; 16], index: u64x8<Avx512>) -> f64x8<Avx512> {
    permute(avx512, f64x8::from_slice(avx512, &table[..8]), index.bitcast(), f64x8::from_slice(avx512, &table[8..]))
}

/// 2^(k/16), for eight whole numbers k in the low bits of `lanes`.
#[inline(always)]
pub(super) fn power(avx512: Avx512, lanes: &[f64]) -> f64x8<Avx512> {
    let k: u64x8<_> = f64x8::from_slice(avx512, lanes).bitcast();
    (look_up(avx512, &POWERS, k).bitcast::<u64x8<_>>() + (k << STEP)).bitcast()
}

/// For eight positive numbers c·(1 + r), where c is the centre of a sixteenth of an octave: ln c and r.
#[inline(always)]
pub(super) fn reduce(avx512: Avx512, lanes: &[f64]) -> [f64x8<Avx512>; 2] {
    let bits: u64x8<_> = f64x8::from_slice(avx512, lanes).bitcast();
    let offset = bits - (FIRST_CENTRE - (1 << (STEP - 1)));
    let (octave, index) = (f64x8::float_from(offset.bitcast::<i64x8<_>>() >> 52), offset >> STEP);
    let mantissa: f64x8<_> = (bits - (offset & (u64::MAX << 52))).bitcast();
    let logarithm = octave.mul_add(core::f64::consts::LN_2, look_up(avx512, &LOGARITHMS, index));
    [logarithm, mantissa.mul_add(look_up(avx512, &INVERSES, index), -1.0)]
}
