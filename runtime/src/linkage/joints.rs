//! Where a motion keeps its joints: on the heap if there is one, and otherwise inline.

use super::LinkageError;
use super::joint::Joint;

/// A list of joints that is never empty.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Joints {
    #[cfg(feature = "alloc")]
    joints: alloc::vec::Vec<Joint>,
    #[cfg(not(feature = "alloc"))]
    joints: [Joint; INLINE_LIMIT],
    #[cfg(not(feature = "alloc"))]
    len: usize,
}

#[cfg(not(feature = "alloc"))]
pub(super) const INLINE_LIMIT: usize = 8;

#[cfg(feature = "alloc")]
impl Joints {
    pub(super) fn new(first: Joint) -> Self {
        Self {
            joints: alloc::vec![first],
        }
    }

    pub(super) fn push(&mut self, joint: Joint) -> Result<(), LinkageError> {
        self.joints.push(joint);
        Ok(())
    }

    pub(super) fn as_slice(&self) -> &[Joint] {
        &self.joints
    }
}

#[cfg(not(feature = "alloc"))]
impl Joints {
    pub(super) fn new(first: Joint) -> Self {
        Self {
            joints: [first; INLINE_LIMIT],
            len: 1,
        }
    }

    pub(super) fn push(&mut self, joint: Joint) -> Result<(), LinkageError> {
        let full = LinkageError::TooManyFactors {
            limit: INLINE_LIMIT,
        };
        *self.joints.get_mut(self.len).ok_or(full)? = joint;
        self.len += 1;
        Ok(())
    }

    pub(super) fn as_slice(&self) -> &[Joint] {
        &self.joints[..self.len]
    }
}
