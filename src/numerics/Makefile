# SPDX-License-Identifier: GPL-3.0-or-later
# Builds libsphereNumerics.so once for each instruction set: see core/vectorTargets.H.
# etc/scripts/wmake.sh gives COMPILE, OBJECTS and LIBRARIES.
sources := $(shell find . -name '*.C' | LC_ALL=C sort)
kernels := $(shell grep -l -e '-inl\.H"' $(sources))
common := $(patsubst %.C,$(OBJECTS)/common/%.o,$(filter-out $(kernels),$(sources)))

all:

# objects NAME, FLAGS
define objects
$(OBJECTS)/$1/%.o: %.C
	@mkdir -p $$(@D) && echo "    Ctoo: $$(<F) ($1)"
	@$(COMPILE) -O3 -fno-semantic-interposition $2 -MMD -MP -c $$< -o $$@
endef

# library NAME, FLAGS, DIRECTORY
define library
$(call objects,$1,$2)
all: $3/libsphereNumerics.so
$3/libsphereNumerics.so: $(common) $(kernels:%.C=$(OBJECTS)/$1/%.o)
	@mkdir -p $$(@D) && echo "    ld: $$@"
	@$(COMPILE) -shared -Wl,--no-undefined,-soname,$$(@F) $$^ -lmuparser -ldl -o $$@
endef

$(eval $(call objects,common))
ifdef SPHEREFOAM_NATIVE
$(eval $(call library,native,-march=native,$(LIBRARIES)))
else
$(eval $(call library,baseline,,$(LIBRARIES)))
ifeq ($(shell uname -m),x86_64)
# Highway asks for two extensions that the kernels never use.
$(eval $(call library,AVX2,-march=x86-64-v3 -maes -mpclmul,$(LIBRARIES)/glibc-hwcaps/x86-64-v3))
$(eval $(call library,AVX512,-march=x86-64-v4 -maes -mpclmul,$(LIBRARIES)/glibc-hwcaps/x86-64-v4))
endif
endif

-include $(shell find $(OBJECTS) -name '*.d' 2>/dev/null)
