"""Runs its argument, as Python, with these functions for plug-ins built from plugin.c."""

import _ctypes
import ctypes
import os
import sys
import threading


def load(name, mode=os.RTLD_LOCAL):
    return ctypes.CDLL(f"./{name}.so", mode)


def load_in_new_namespace(name):
    dlmopen = ctypes.CDLL(None).dlmopen
    dlmopen.restype = ctypes.c_void_p
    return ctypes.CDLL(name, handle=dlmopen(ctypes.c_long(-1), f"./{name}.so".encode(), 2))


def use(*plugins):
    for plugin in plugins:
        plugin.prepare()
        plugin.compute()
        print(plugin.finish(), end=" ")


def close(plugin):
    _ctypes.dlclose(plugin._handle)


def start_a_thread():
    threading.Thread(target=threading.Event().wait, daemon=True).start()


exec(sys.argv[1])
