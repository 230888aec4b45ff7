/* Runs the main function of a plug-in. With a second argument, loads it with RTLD_DEEPBIND. */
#include <dlfcn.h>
#include <stddef.h>

int main(int argc, char** argv) {
  void* plugin = dlopen(argv[1], RTLD_LAZY | (argc > 2 ? RTLD_DEEPBIND : 0));
  return plugin == NULL ? 1 : ((int (*)(void))dlsym(plugin, "main"))();
}
