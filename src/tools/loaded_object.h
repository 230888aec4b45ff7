// The program and its shared libraries, read where the dynamic loader has mapped them. Unlike
// dlopen and dlsym, this keeps no library loaded, never waits for a constructor, leaves dlerror
// alone, and works in a musl program too.
#pragma once

#include <link.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

namespace mpngcd {

using Address = ElfW(Addr);
using Segment = ElfW(Phdr);
using Symbol = ElfW(Sym);

struct Extent {
  Address start = 0;
  Address size = 0;

  bool holds(Address address) const { return address - start < size; }
};

class LoadedObject {
 public:
  explicit LoadedObject(const dl_phdr_info& info)
      : base(info.dlpi_addr), segments(info.dlpi_phdr, info.dlpi_phnum) {
    for (const Segment& segment : segments) {
      if (segment.p_type == PT_DYNAMIC) dynamic_ = at<ElfW(Dyn)>(base + segment.p_vaddr);
    }
  }

  template <class Type>
  static Type* at(Address address) {
    return reinterpret_cast<Type*>(address);  // NOLINT(performance-no-int-to-ptr)
  }

  bool holds(Address address) const {
    return std::ranges::any_of(segments, [&](const Segment& segment) {
      return segment.p_type == PT_LOAD && address - base - segment.p_vaddr < segment.p_memsz;
    });
  }

  // From the first segment to the end of the last. The loader leaves no other object between them.
  Extent extent() const {
    Extent whole;
    for (const Segment& segment : segments) {
      if (segment.p_type != PT_LOAD) continue;
      if (whole.size == 0) whole.start = base + segment.p_vaddr;
      whole.size = base + segment.p_vaddr + segment.p_memsz - whole.start;
    }
    return whole;
  }

  Extent extent(const Symbol& defined) const { return {base + defined.st_value, defined.st_size}; }

  // An entry of the dynamic section, or zero.
  Address entry(int tag) const {
    for (const ElfW(Dyn)* next = dynamic_; next != nullptr && next->d_tag != DT_NULL; ++next) {
      if (next->d_tag == tag) return next->d_un.d_val;
    }
    return 0;
  }

  // The table that an entry points to, or null. Some loaders have added the base to it already.
  template <class Type>
  Type* table(int tag) const {
    const Address address = entry(tag);
    return address == 0 ? nullptr : at<Type>(holds(address) ? address : base + address);
  }

  // The symbol by which this object itself exports a name, or null.
  Symbol* symbol(const char* name) const {
    auto* symbols = table<Symbol>(DT_SYMTAB);
    const char* names = table<char>(DT_STRTAB);
    const auto matches = [&](size_t k) {
      return symbols[k].st_shndx != SHN_UNDEF && std::strcmp(names + symbols[k].st_name, name) == 0;
    };
    if (const auto* header = table<std::uint32_t>(DT_GNU_HASH)) {
      // `strip -R .gnu.hash` leaves zeros. The loader then finds nothing in the object either.
      if (header[0] == 0) return nullptr;
      std::uint32_t hash = 5381;
      for (const char* c = name; *c != '\0'; ++c) hash = hash * 33 + static_cast<unsigned char>(*c);
      // The header counts the buckets, the symbols left unhashed, and the words of a filter.
      const std::uint32_t* buckets = header + 4 + header[2] * (sizeof(Address) / sizeof hash);
      const std::uint32_t* chains = buckets + header[0];
      for (std::uint32_t k = buckets[hash % header[0]]; k != 0; ++k) {
        if (matches(k)) return symbols + k;
        if (chains[k - header[1]] % 2 != 0) break;  // The end of the chain.
      }
    } else if (const auto* old_header = table<Elf_Symndx>(DT_HASH)) {  // Of 64 bits on s390x.
      for (Elf_Symndx k = 0; k < old_header[1]; ++k) {
        if (matches(k)) return symbols + k;
      }
    }
    return nullptr;
  }

  // Where that symbol points, or zero.
  Address find(const char* name) const {
    const Symbol* found = symbol(name);
    return found == nullptr ? 0 : base + found->st_value;
  }

  const Address base;
  const std::span<const Segment> segments;

 private:
  const ElfW(Dyn) * dynamic_ = nullptr;
};

// No object comes or goes meanwhile. Walks may be nested.
template <class Visit>
void for_each_loaded_object(Visit visit) {
  dl_iterate_phdr(
      [](dl_phdr_info* info, size_t /*size*/, void* context) {
        (*static_cast<Visit*>(context))(LoadedObject(*info));
        return 0;
      },
      &visit);
}

}  // namespace mpngcd
