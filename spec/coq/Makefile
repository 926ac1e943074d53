# make         checks the proof, and builds build/pappus-replay-verified
# make audit   prints the theorem and its assumptions, and fails on any but those of the reals
# make test    tests the program's hand-written part
# make recheck has coqchk check the compiled proof again, with all that it uses

SOURCES := $(wildcard theories/*.v)
COMPILED := $(SOURCES:.v=.vo)
DRIVER := sha256.ml expect.ml main.ml
LIBRARY := -Q $(CURDIR)/theories Pappus
PROGRAM := build/pappus-replay-verified

.PHONY: all audit test recheck clean
.DELETE_ON_ERROR:

all: $(COMPILED) $(PROGRAM)

build:
	mkdir -p $@

build/dependencies: $(SOURCES) | build
	@coqdep -Q theories Pappus $(SOURCES) > $@

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies
endif

%.vo: %.v
	coqc -q -noglob -Q theories Pappus $<

build/verified.ml: Extract.v theories/Replay.vo | build
	cd build && coqc -q -noglob $(LIBRARY) -o Extract.vo ../Extract.v

build/version.ml: ../../Cargo.toml | build
	sed -n 's/^version = /let number = /p' $< > $@

$(PROGRAM): build/verified.ml build/version.ml $(wildcard driver/*.ml)
	cp driver/*.ml build
	cd build && ocamlfind ocamlopt -package zarith -inline 100 -w -a -c zarith_z.ml verified.mli verified.ml
	cd build && ocamlfind ocamlopt -package zarith,unix -linkpkg -warn-error +a \
		zarith_z.cmx verified.cmx version.ml $(DRIVER) -o $(@F)

audit: $(COMPILED) | build
	cd build && coqc -q -noglob $(LIBRARY) -o Audit.vo ../Audit.v > audit.txt
	@awk -f audit.awk build/audit.txt

test: $(PROGRAM)
	python3 -B -m unittest discover -s tests

recheck: $(COMPILED)
	coqchk -silent -o $(LIBRARY) Pappus.Soundness

clean:
	rm -rf build theories/*.vo* theories/*.glob theories/.*.aux
