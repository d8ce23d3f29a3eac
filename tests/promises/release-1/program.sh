# A program written against release 1. It is run in a folder with the stored files and the examples.
set -e
pack=acme.shop-1.0.0.swarfpack

export SWARF_HOME=home
swarf pack verify $pack >/dev/null
swarf pack history | grep -c acme.shop
swarf pack trust | grep -c "$(tail -c 17 acme.pub | head -c 16)"
swarf pack unpack acme.shop unpacked >/dev/null
cmp unpacked/pack.rules acme.shop/pack.rules
swarf recognize examples/one_pocket.step --format csv | cut -d, -f4,6,8,10
swarf pack rollback acme.shop >/dev/null
swarf recognize examples/one_pocket.step --format csv | cut -d, -f4,6,8,10

export SWARF_HOME=new-home
swarf check --strict acme.shop
swarf fmt --check acme.shop
swarf pack trust acme.pub >/dev/null
swarf pack install $pack
chmod 600 acme
swarf pack build acme.shop --sign acme -o again.swarfpack >/dev/null
swarf pack verify again.swarfpack >/dev/null
swarf recognize examples/case_study_1.step --fail-on warning >/dev/null || echo "exit status $?"
