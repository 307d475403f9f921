# Builds compare.c with each compiler for each architecture, and runs it. The host is Linux on x86-64.
LOOPS := ../../../src/fastlp/_steps/vector
OUT := ../../../build/vector
FLAGS := -std=c11 -ffp-contract=off -fno-math-errno -Wall -Wextra -Werror -I$(LOOPS)
BUILDS := gcc gcc-sanitized clang arm64-gcc arm64-clang

COMPILE.gcc := gcc -O3
COMPILE.gcc-sanitized := gcc -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
COMPILE.clang := clang -O3
COMPILE.arm64-gcc := aarch64-linux-gnu-gcc -O3 -static
COMPILE.arm64-clang := clang --target=aarch64-linux-gnu -O3 -static

.PHONY: all $(BUILDS)
all: $(BUILDS)

$(BUILDS): %: $(OUT)/%
	$(if $(filter arm64-%,$@),qemu-aarch64 )$<

$(OUT)/%: $(wildcard *.[ch] $(LOOPS)/*.[ch]) Makefile
	@mkdir -p $(OUT)
	@$(COMPILE.$*) $(FLAGS) $(filter %.c,$^) -lm -o $@
