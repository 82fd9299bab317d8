/**
 * A heap for the arguments that wrappers pass, which is linked into each crate. Rust exports no allocator, and a crate
 * that never allocates has none. It takes its pages with `memory.grow`, as Rust's own does, so the two never meet.
 */
export const HEAP_EXPORTS: readonly string[] = ['wasmport_alloc', 'wasmport_free'];

/** Blocks are powers of two, aligned to their size or to a page. Each size has a list of free blocks. */
export const HEAP_SOURCE = `#![no_std]
const PAGE: usize = 65536;
static mut FREE: [usize; 32] = [0; 32];

#[inline(always)]
unsafe fn list_for(size: usize, align: usize) -> (usize, *mut usize) {
    let bits = 32 - ((size.max(align).max(16) - 1) as u32).leading_zeros().max(1);
    (1 << bits, (core::ptr::addr_of_mut!(FREE) as *mut usize).add(bits as usize))
}

#[no_mangle]
pub unsafe extern "C" fn wasmport_alloc(size: usize, align: usize) -> usize {
    let (block, list) = list_for(size, align);
    if block < size {
        return 0;
    }
    if *list == 0 {
        let length = block.max(PAGE);
        let page = core::arch::wasm32::memory_grow(0, length / PAGE);
        if page == usize::MAX {
            return 0;
        }
        let mut offset = length;
        while offset > 0 {
            offset -= block;
            wasmport_free(page * PAGE + offset, size, align);
        }
    }
    let address = *list;
    *list = *(address as *const usize);
    address
}

#[no_mangle]
pub unsafe extern "C" fn wasmport_free(address: usize, size: usize, align: usize) {
    if address != 0 {
        let (_, list) = list_for(size, align);
        *(address as *mut usize) = *list;
        *list = address;
    }
}
`;
