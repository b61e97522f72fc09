"""The array work behind the GFA1 rules' kernels.

A node is an oriented segment: twice its position in the SegmentIndex, plus one if it is reversed. So `node ^ 1` is
the other strand, and the nodes of an undefined segment are -2 and -1.
"""
