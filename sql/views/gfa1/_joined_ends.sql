-- The segment ends between which a path may pass without a jump.
SELECT low_end, high_end FROM _link_ends
