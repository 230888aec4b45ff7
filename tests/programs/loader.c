/* Loads a plug-in built from plugin.c, and gives it one turn. */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char** argv) {
  void* plugin = dlopen(argv[argc - 1], RTLD_NOW);
  ((void (*)(void))dlsym(plugin, "prepare"))();
  ((void (*)(void))dlsym(plugin, "compute"))();
  printf("%d ", ((int (*)(void))dlsym(plugin, "finish"))());
  return 0;
}
