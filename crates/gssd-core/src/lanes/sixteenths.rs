//! Powers of 2^(1/16) in one instruction, where AVX-512 can look a table up in its registers.

use core::arch::x86_64::{__m512d, _mm512_castpd_si512, _mm512_permutex2var_pd};

use fearless_simd::{Avx512, Bytes, SimdBase, SimdInto, f64x8, u64x8};

/// 2^(j/16), each less the j that shifting k into the exponent field also adds to its mantissa.
const TABLE: [f64; 16] = {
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
        table[j] = f64::from_bits(table[j].to_bits() - ((j as u64) << 48));
        j += 1;
    }
    table
};

fearless_simd::kernel!(
    #[inline(always)]
    fn look_up(avx512: Avx512, low: f64x8<Avx512>, index: f64x8<Avx512>, high: f64x8<Avx512>) -> f64x8<Avx512> {
        let entries: __m512d = _mm512_permutex2var_pd(low.into(), _mm512_castpd_si512(index.into()), high.into());
        entries.simd_into(avx512)
    }
);

/// 2^(k/16), for eight whole numbers k in the low bits of `lanes`.
#[cfg_attr(optimised, inline(always))]
pub(super) fn power(avx512: Avx512, lanes: &[f64]) -> f64x8<Avx512> {
    let (low, high) = (f64x8::from_slice(avx512, &TABLE[..8]), f64x8::from_slice(avx512, &TABLE[8..]));
    let k = f64x8::from_slice(avx512, lanes);
    (look_up(avx512, low, k, high).bitcast::<u64x8<_>>() + (k.bitcast::<u64x8<_>>() << 48)).bitcast()
}
