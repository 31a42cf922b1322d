//! Nothing on the single-threaded path allocates, not even the first call.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use gssd_substances::{Benzene, Pair, Property, Status, Substance};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged, and the counter itself never allocates.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the pointer came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn no_call_allocates() {
    let before = ALLOCATIONS.get();
    let fluid = gssd_substances::by_name("Benzene").unwrap();
    let states =
        [fluid.at_t_p(400.0, 5e6), fluid.at_t_q(400.0, 0.5), fluid.at_t_rho(fluid.critical_t(), fluid.critical_rho())]
            .map(Result::unwrap);
    states[0].budget(Property::Lambda, Pair::TP, [0.1, 1e3]).unwrap();
    for &pair in Pair::ALL {
        let [a, b] =
            pair.properties().map(|property| [0, 1, 2, 0].map(|index| states[index].get(property).unwrap_or(-1.0)));
        let (mut lambda, mut u_h) = ([0.0; 4], [0.0; 4]);
        let batch = Benzene.batch(pair, &a, &b).lambda(&mut lambda).uncertainty(Property::H, &mut u_h);
        assert!(batch.run(&mut [Status::default(); 4]).unwrap() < 4);
        assert!(Benzene.at(pair, 1e30, b[0]).is_err());
    }
    assert_eq!(ALLOCATIONS.get(), before);
    drop(std::hint::black_box(Box::new(0)));
    assert_eq!(ALLOCATIONS.get(), before + 1);
}
