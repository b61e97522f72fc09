from gfarrow.core.arrays import Ids, Words

def cut_classes(nodes: int, ones: Ids, others: Ids) -> Words:
    """For each edge, 0 if it is a bridge. Two other edges have the same class if removing both splits their component.

    Classes are 64-bit hashes, so two that should differ are equal by a chance of 1 in 2**64.
    """
