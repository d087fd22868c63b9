//! Rader and Brenner's radix 2 without rotations.
//!
//! Adding neighbouring odd samples moves them onto even places, and multiplies their spectrum by
//! 2·cos(k). One product for each value undoes that.

use super::flow::{Flow, Wire, decimate};
use super::radix;

pub(super) fn transform(flow: &mut Flow, x: &[Wire]) -> Vec<Wire> {
    let (ring, n, m) = (flow.ring, x.len(), x.len() / 2);
    if n <= 4 {
        return radix::transform(flow, x, 2);
    }
    let even = transform(flow, &decimate(x, 0, 2));
    let neighbours = |i: usize| flow.add(&x[2 * i + 1], &x[(2 * i + n - 1) % n]);
    let moved: Vec<Wire> = (0..m).map(neighbours).collect();
    let moved = transform(flow, &moved);
    // The cosine is zero at k = N/4, so that value is summed directly. V_0's comes with it.
    let [first, third] = [1, 3].map(|start| flow.sum(&decimate(x, start, 4)));
    let (total, alternating) = flow.butterfly(&first, &third);
    let outputs = |k: usize| {
        let odd = match k {
            0 => total.clone(),
            _ if k == n / 4 => flow.mul(&alternating, &flow.sin(1, 4)),
            _ => {
                let secant = flow.ratio(&ring.one(), &flow.cos(k, n));
                flow.mul(&moved[k], &flow.divided(&secant, 2))
            }
        };
        flow.butterfly(&even[k], &odd)
    };
    let (low, high): (Vec<_>, Vec<_>) = (0..m).map(outputs).unzip();
    [low, high].concat()
}
