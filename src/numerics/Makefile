# SPDX-License-Identifier: GPL-3.0-or-later
# Builds libsphereNumerics.so once for each instruction set: see core/vectorTargets.H.
# etc/scripts/wmake.sh gives COMPILE, OBJECTS and LIBRARIES.
sources := $(shell find * -name '*.C' | LC_ALL=C sort)
kernels := $(shell grep -l -e '-inl\.H"' $(sources))
common := $(filter-out $(kernels),$(sources))

all:

# The sources of a top folder are compiled as one unit, which takes half the time.
folders = $(sort $(foreach file,$1,$(firstword $(subst /, ,$(file)))))

# unit NAME, FLAGS, FOLDER, SOURCES
define unit
objects_$1 += $(OBJECTS)/$1/$3.o
$(OBJECTS)/$1/$3.o: $4
	@mkdir -p $$(@D) && echo "    Ctoo: $3 ($1)" && printf '#include "numerics/%s"\n' $4 >$$(@:.o=.cc)
	@$(COMPILE) -O3 -fno-semantic-interposition $2 -MMD -MP -c $$(@:.o=.cc) -o $$@
endef

# objects NAME, FLAGS, SOURCES
objects = $(foreach folder,$(call folders,$3),$(eval $(call unit,$1,$2,$(folder),$(filter $(folder)/%,$3))))

# library NAME, FLAGS, DIRECTORY
define library
$(call objects,$1,$2,$(kernels))
all: $3/libsphereNumerics.so
$3/libsphereNumerics.so: $$(objects_common) $$(objects_$1)
	@mkdir -p $$(@D) && echo "    ld: $$@"
	@$(COMPILE) -shared -Wl,--no-undefined,-soname,$$(@F) $$^ -lmuparser -ldl -o $$@
endef

$(call objects,common,,$(common))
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
