from tests.validation.rule_cases import Case

CASES = {
    "missing-header": Case("ACGT\n>a\nACGT", [1], ";ACGT\n>a\nACGT", says="'ACGT' comes before", format="fasta"),
    "space-in-sequence": Case(">a\nAC·GT", [2], ">a·b\nACGT·", says="white space among its letters"),
    "missing-name": Case(">\nAC\n>\nGT", [1, 3], ">·a\nAC", says="has no name"),
    "duplicate-name": Case(">a·one\nAC\n>a·two\nGT", [3], ">a\nAC\n>A\nGT", says="line 1"),
    "empty-sequence": Case(">a\n>b\nA", [1], ">a\n\nA", says="a has no"),
    "invalid-sequence": Case(">a\nACGT>b\nAC", [1], ">a\nMKV-.*\n>b\nAC", says="'>bAC'"),
}
