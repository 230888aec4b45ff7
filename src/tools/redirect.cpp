#include "tools/redirect.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "support/allocator.h"
#include "tools/reach.h"

constinit std::atomic<bool> mpngcd_serves_several_gmps = false;

namespace mpngcd::tools {
namespace {

constexpr char kAllocator[] = "__gmp_allocate_func";

// Writes a word of an object, even on a read-only page, unless the system forbids that.
template <class Word>
bool overwrite(const LoadedObject& object, Word& word, Word value) {
  const auto page_size = static_cast<Address>(getpagesize());
  const Address page = reinterpret_cast<Address>(&word) & -page_size;
  int access = 0;
  bool frozen = false;
  for (const Segment& segment : object.segments) {
    const Address start = object.base + segment.p_vaddr;
    const Address end = start + segment.p_memsz;
    if (page + page_size <= start || end <= page) continue;
    frozen = frozen || (segment.p_type == PT_GNU_RELRO && page + page_size <= end);
    if (segment.p_type == PT_LOAD) {
      access = PROT_READ | ((segment.p_flags & PF_W) != 0 ? PROT_WRITE : 0) |
               ((segment.p_flags & PF_X) != 0 ? PROT_EXEC : 0);
    }
  }
  if (mprotect(LoadedObject::at<void>(page), page_size, access | PROT_WRITE) != 0) return false;
  std::atomic_ref(word).store(value);
  mprotect(LoadedObject::at<void>(page), page_size, frozen ? PROT_READ : access);
  return true;
}

// On PowerPC a function begins by finding its library's data. The loader binds that library's own
// calls so many bytes further on.
Address local_entry([[maybe_unused]] const Symbol& function) {
#ifdef __powerpc64__
  return static_cast<Address>(PPC64_LOCAL_ENTRY_OFFSET(function.st_other));
#else
  return 0;
#endif
}

// For the bindings that the loader has yet to make: lazy ones, later libraries', and dlsym's.
bool redirect(const LoadedObject& object, const char* name, Address to) {
  Symbol* symbol = object.symbol(name);
  if (symbol == nullptr) return false;
  if (local_entry(*symbol) != 0) {  // Or the loader would skip as much of the replacement.
    const unsigned char visibility = ELF32_ST_VISIBILITY(symbol->st_other);
    if (!overwrite(object, symbol->st_other, visibility)) return false;
  }
  return overwrite(object, symbol->st_value, to - object.base);
}

// The symbol of a relocation. MIPS64 has it in the first four bytes, whatever their order.
Address symbol_index(Address info) {
#if defined(__mips64) && defined(__MIPSEL__)
  return static_cast<std::uint32_t>(info);
#else
  return info >> (sizeof(Address) == 8 ? 32 : 8);
#endif
}

// For those that it has made: -z now, -fno-plt, and pointers to functions.
void rebind(const LoadedObject& object, const Functions& from, const Functions& to) {
  const Symbol* symbols = object.table<Symbol>(DT_SYMTAB);
  const auto rebind_words = [&](Address* words, size_t count) {
    for (Address& word : std::span(words, count)) {
      const auto routine = static_cast<size_t>(std::ranges::find(from, word) - from.begin());
      if (word != 0 && routine < to.size()) overwrite(object, word, to[routine]);
    }
  };
  const auto rebind_table = [&](int tag, int size_tag, bool has_addends, Address relative_count) {
    const Address* words = object.table<Address>(tag);
    const Address stride = has_addends ? 3 : 2;  // An offset to fill, a symbol and type, an addend.
    const Address end = object.entry(size_tag) / sizeof(Address);
    for (Address k = relative_count * stride; k < end; k += stride) {
      const Address index = symbol_index(words[k + 1]);
      if (index == 0 || words[k] % sizeof(Address) != 0) continue;
      // A copy relocation fills a whole variable, which may be a table of functions.
      const Symbol& named = symbols[index];
      const bool copy = ELF32_ST_TYPE(named.st_info) == STT_OBJECT && named.st_value == words[k];
      const size_t count = copy ? named.st_size / sizeof(Address) : 1;
      rebind_words(LoadedObject::at<Address>(object.base + words[k]), count);
    }
  };
  rebind_table(DT_RELA, DT_RELASZ, true, object.entry(DT_RELACOUNT));
  rebind_table(DT_REL, DT_RELSZ, false, object.entry(DT_RELCOUNT));
  rebind_table(DT_JMPREL, DT_PLTRELSZ, object.entry(DT_PLTREL) == DT_RELA, 0);
#ifdef __mips__  // Its loader fills the global offset table without relocations.
  rebind_words(object.table<Address>(DT_PLTGOT) + object.entry(DT_MIPS_LOCAL_GOTNO),
               object.entry(DT_MIPS_SYMTABNO) - object.entry(DT_MIPS_GOTSYM));
#endif
}

// Whether an object has all that the mpz layer calls, and is GMP 6 or later, as the layer assumes.
bool find_calls(const LoadedObject& object, mpz::GmpCalls& calls) {
  bool whole = object.find("__gmpz_limbs_read") != 0;
#define MPNGCD_FIND(name)                                                           \
  calls.name = LoadedObject::at<decltype(::name)>(object.find(MPNGCD_QUOTE(name))); \
  whole = whole && calls.name != nullptr;
  MPNGCD_GMP_CALLS(MPNGCD_FIND)
  return whole;
}

// A place in `copies` whose GMP is gone, or kMostCopies.
int vacancy_for(const Gmp& gmp) {
  bool taken[kMostCopies] = {};
  for_each_loaded_object([&](const LoadedObject& object) {
    const Address allocator = object.find(kAllocator);
    if (allocator == 0 || allocator == gmp.allocator) return;
    for (int k = 0; k < kMostCopies; ++k) taken[k] = taken[k] || copies[k].allocator == allocator;
    // Not so in a program that merely refers to the variable, and so holds a copy of it.
    if (object.find("__gmp_default_allocate") != 0) mpngcd_serves_several_gmps = true;
  });
  return static_cast<int>(std::ranges::find(taken, false) - taken);
}

void take_over_if_gmp(const LoadedObject& object) {
  Gmp gmp = {{}, {}, object.find(kAllocator), object.find("__gmp_free_func")};
  if (gmp.allocator == 0 || gmp.deallocator == 0) return;
  const bool whole = find_calls(object, gmp.calls);
  Functions local_entries = {};
  for (int k = 0; k < kRoutineCount; ++k) {
    const Symbol* symbol = object.symbol(kSymbols[k]);
    if (symbol == nullptr || ELF32_ST_TYPE(symbol->st_info) != STT_FUNC) continue;
    if (!object.holds(object.base + symbol->st_value)) return;  // Taken over already.
    if (!whole && is_in_layer(k)) continue;
    gmp.own.begin()[k] = object.base + symbol->st_value;
    if (local_entry(*symbol) != 0)
      local_entries.begin()[k] = object.base + symbol->st_value + local_entry(*symbol);
  }
  const int copy = gmp.own == Functions{} ? kMostCopies : vacancy_for(gmp);
  if (copy == kMostCopies) return;
  copies[copy] = gmp;
  const Functions ours = replacements(copy);
  for (size_t k = 0; k < ours.size(); ++k) {
    // A function must have one address, so where its symbol stays GMP's, its bindings do too.
    if (gmp.own[k] != 0 && !redirect(object, kSymbols[k], ours[k]))
      gmp.own[k] = local_entries[k] = 0;
  }
  for_each_loaded_object([&](const LoadedObject& user) { rebind(user, gmp.own, ours); });
  if (local_entries != Functions{}) rebind(object, local_entries, ours);
}

}  // namespace

// The start-up code that glibc gives every shared library calls __gmon_start__, if anything defines
// it, before the library's constructors. LD_AUDIT would tell us more, but under any auditor a
// program fails to start if its libraries have much static thread-local storage, as jemalloc does.
//
// The first call, which comes before the program has threads, is for all that it started with. A
// later one counts if dlopen brought its caller: then the loader's lock is held, and the objects
// that follow are relocated. They are what the caller needs, and may lack that start-up code.
extern "C" [[gnu::constructor]] void notice_objects() {
  if (kReach == Reach::kNone) return;
  static constinit std::atomic<int> objects_at_start = 0;
  const bool first = objects_at_start == 0;
  const auto caller = reinterpret_cast<Address>(__builtin_return_address(0));
  const int callers_errno = errno;
  bool is_new = first;
  int index = 0;
  for_each_loaded_object([&](const LoadedObject& object) {
    is_new = is_new || (index >= objects_at_start && object.holds(caller));
    // The program comes first. A GMP inside it is bound for good, and is left alone. If it is built
    // for gprof it has a hook of its own, which needs no call but the program's.
    if (is_new && index == 0)
      redirect(object, "__gmon_start__", reinterpret_cast<Address>(notice_objects));
    if (is_new && index > 0) take_over_if_gmp(object);
    ++index;
  });
  if (first) objects_at_start = index;
  errno = callers_errno;
}

extern "C" [[gnu::visibility("default"), gnu::alias("notice_objects")]] void __gmon_start__();

}  // namespace mpngcd::tools
