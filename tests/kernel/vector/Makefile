# Builds compare.c with each compiler for each architecture, and runs it. The host is Linux on x86-64.
# It also compiles all the kernel's own C for the systems that it cannot run.
ZIG ?= python3 -m ziglang
STEPS := ../../../src/fastlp/_steps
LOOPS := $(STEPS)/vector
OUT := ../../../build/vector
FLAGS := -std=c11 -ffp-contract=off -fno-math-errno -Wall -Wextra -Werror -I$(LOOPS)
BUILDS := gcc gcc-sanitized clang arm64-gcc arm64-clang
SYSTEMS := x86_64-windows-gnu aarch64-windows-gnu x86_64-macos aarch64-macos x86_64-linux-musl aarch64-linux-musl
# The headers that call the system, but for those that need Python's.
HEADERS := $(shell grep -L 'Py[A-Z_]' $(filter-out $(LOOPS)/%,$(wildcard $(STEPS)/*/*.h)))

CROSS = $(ZIG) cc -target $@ -O0 -g0 -fno-sanitize=all -fno-stack-protector -Wno-unused-command-line-argument
COMPILE.gcc := gcc -O3
COMPILE.gcc-sanitized := gcc -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
COMPILE.clang := clang -O3
COMPILE.arm64-gcc := aarch64-linux-gnu-gcc -O3 -static
COMPILE.arm64-clang := clang --target=aarch64-linux-gnu -O3 -static

.PHONY: all $(BUILDS) $(SYSTEMS)
all: $(BUILDS) $(SYSTEMS)

$(BUILDS): %: $(OUT)/%
	$(if $(filter arm64-%,$@),qemu-aarch64 )$<

$(OUT)/%: $(wildcard *.[ch] $(LOOPS)/*.[ch]) Makefile
	@mkdir -p $(OUT)
	@$(COMPILE.$*) $(FLAGS) $(filter %.c,$^) -lm -o $@

# MinGW declares POSIX functions that Windows lacks, which only a link shows. It uses the system's libraries
# alone, because zig takes minutes to build a C runtime.
$(SYSTEMS): $(OUT)/start.c
	@for file in $(wildcard $(STEPS)/*/*.c); do \
	    $(CROSS) $(FLAGS) -c $$file -o $(OUT)/$@-$$(basename $$file .c).o || exit; done
	@$(CROSS) -I$(STEPS) -Werror $(addprefix -include ,stddef.h $(HEADERS)) -D_GNU_SOURCE -femit-all-decls \
	    -c $(OUT)/start.c -o $(OUT)/$@-headers.o
	$(if $(findstring windows,$@),@$(CROSS) -nostdlib -Xlinker --entry=start $(OUT)/$@-headers.o -lkernel32 -lucrtbase -o $(OUT)/$@.exe)
	@echo "$@: compiles"

$(OUT)/start.c:
	@mkdir -p $(OUT)
	@echo 'void start(void) {}' >$@
