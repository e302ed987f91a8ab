"""Tests the toy interpreter with Hypothesis, which draws and shrinks bytes that denote turns into programs."""

import argparse
import sys

from hypothesis import given, reject, seed, settings, strategies

import denote
import toy

# The features that the toy lacks, and those of its missing names that programs use most.
WITHOUT = """
    ratios floats complex unicode macros
    quasiquote cond case delay eval call-with-current-continuation call-with-values dynamic-wind
    / abs min max quotient remainder gcd lcm expt odd? even? number->string string->number
    equal? append list-ref list-tail for-each vector make-vector vector-ref
""".split()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mended", action="store_true", help="switch the toy's bug off")
    parser.add_argument("--examples", type=int, default=5000, help="how many draws must pass")
    parser.add_argument("--seed", type=int, default=2)
    options = parser.parse_args()
    run, skipped = set[str](), set[str]()

    @seed(options.seed)
    @settings(max_examples=options.examples, database=None, deadline=None)
    @given(strategies.binary(min_size=4))  # fewer bytes all give much the same program
    def prints_what_it_must(choices: bytes) -> None:
        case = denote.request(op="generate", profile="r5rs", choices=choices.hex(), without=WITHOUT)
        try:
            printed = toy.run(case["program"], has_bug=not options.mended)
        except toy.Unsupported:
            skipped.add(case["program"])
            reject()
        run.add(case["program"])
        assert printed == case["output"], f"{case['program']}must print: {case['output']}but printed: {printed}"

    try:
        prints_what_it_must()
    except AssertionError as smallest:
        print(str(smallest).rstrip())
        return 1
    print(f"{len(run)} distinct programs run, {len(skipped)} skipped")
    return 0


if __name__ == "__main__":
    sys.exit(main())
