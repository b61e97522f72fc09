"""An AGP file together with the sequences that it names: building its objects, and comparing them."""
