//! A program with its own panic handler and no global allocator. It would not link if knotsmith
//! brought in `std` or `alloc`.

#![no_std]
#![no_main]

#[link(name = "c")]
extern "C" {
    fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: `abort` has no preconditions.
    unsafe { abort() }
}

/// The toolchain's prebuilt `core` names this for unwinding, which never happens here.
#[no_mangle]
extern "C" fn rust_eh_personality() {}

#[no_mangle]
extern "C" fn main() -> i32 {
    i32::from(downstream::lines_are_straight() != Ok(true))
}
