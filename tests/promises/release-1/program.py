"""A program written against release 1. It is run in a folder with the stored files and the examples."""

import swarf

rules = swarf.Rules("acme.shop")
for name in ("case_study_1", "two_pockets", "three_interacting"):
    report = swarf.recognize(swarf.Part.load(f"examples/{name}.step"), rules, limits={"seconds": 60})
    mine = [feature for feature in report.features if feature.pack == "acme.shop"]
    print(*sorted(f"{f.type} {sorted(f.faces)} {f.params}" for f in mine), sep="\n")
row = swarf.recognize_file("examples/one_pocket.step").rows()[0]
print(*(row[key] for key in ("status", "type", "family", "width", "length", "depth", "volume")))
print(swarf.recognize_file("absent.step").error)
print([example.failure for example in rules.test()])
