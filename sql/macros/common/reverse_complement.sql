-- The other strand of a sequence. IUPAC codes and case are kept.
CREATE MACRO reverse_complement(sequence) AS
translate(reverse(sequence), 'ACGTUMRWSYKVHDBNacgtumrwsykvhdbn', 'TGCAAKYWSRMBDHVNtgcaakywsrmbdhvn')
