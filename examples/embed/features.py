import swarf

for feature in swarf.recognize("part.step").features:
    print(f"{feature.name}, depth {feature.params.get('depth', 0)}")
