# `make` builds article.pdf. treeplot leaves an unchanged figure untouched, so latexmk compiles only when it must.

.PHONY: all clean

all: treeplot.sty
	treeplot build
	latexmk -pdf -shell-escape -interaction=nonstopmode -halt-on-error article

treeplot.sty:
	treeplot latex-package -o $@

clean:
	latexmk -C article
	rm -rf treeplot.sty treeplot-cache article.treeplot tree-27.tex mirror.tex
