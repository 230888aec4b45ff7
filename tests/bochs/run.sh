#!/bin/bash
# Usage: run.sh KERNEL SECONDS PROGRAM [ARGUMENT]...
# Runs a program on an emulated Ice Lake, under the given Linux image, with the MPNGCD_* and GTEST_*
# variables. Succeeds only if the program does. A guest that prints nothing for SECONDS has hung.
set -euo pipefail

kernel=$1 seconds=$2 program=$3
work=$(mktemp -d)
# Bochs's debugger catches every gentler signal.
trap 'if [[ -f $work/pid ]]; then kill -KILL "$(<"$work/pid")" 2>/dev/null || true; fi; rm -rf "$work"' EXIT
root=$work/root

# The program, and what the tests load or run: GMP as the oracle, and nm to find the kernels.
make_initramfs() {
  local gmp nm
  gmp=$(realpath -s "$(cc -print-file-name=libgmp.so.10)")
  nm=$(command -v nm)
  mkdir -p "$root"/{bin,dev,lib,proc,tmp}
  cp "$program" "$nm" "$(command -v busybox)" "$root/bin"
  ln -s busybox "$root/bin/sh"
  { echo "$gmp" && ldd "$root"/bin/{"${program##*/}",nm,busybox} | grep -o '[[:space:]]/[^ ]*'; } |
    xargs -n1 | sort -u | xargs cp --dereference --target-directory "$root/lib"
  ln -s lib "$root/lib64"
  {
    echo '#!/bin/sh'
    echo 'busybox mount -t proc proc /proc && busybox mount -t devtmpfs dev /dev'
    for name in "${!MPNGCD_@}" "${!GTEST_@}"; do echo "export $name=${!name@Q}"; done
    echo "TERM=dumb PATH=/bin ${*@Q}"
    printf '%s\n' 'printf "\nexit status %d\n" $?'
    echo 'exec busybox sleep 1000' # The host ends Bochs when it has read that line.
  } >"$root/init"
  chmod +x "$root/init"
  (cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null)
}

make_disc() {
  mkdir "$work/disc"
  cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 "$work/disc"
  cp "$kernel" "$work/disc/linux"
  make_initramfs "$@" >"$work/disc/initrd"
  # Linux finds fault with Bochs's form of the features that are cleared. After a panic it forces
  # a triple fault, which ends Bochs.
  echo "default linux initrd=initrd console=ttyS0,115200 quiet panic=-1 reboot=triple mitigations=off" \
    "nokaslr init_on_alloc=0 cryptomgr.notests clearcpuid=xsaves,xsavec,pku,fsrm edd=off" >"$work/disc/isolinux.cfg"
  xorriso -report_about SORRY -as mkisofs -quiet -o "$work/disc.iso" -b isolinux.bin -no-emul-boot \
    -boot-load-size 4 -boot-info-table "$work/disc" 2>"$work/log" || { cat "$work/log" && exit 1; }
}

make_disc "/bin/${program##*/}" "${@:4}"
cd "$work"
cat >bochsrc <<END
cpu: model=corei7_icelake_u, ips=100000000, reset_on_triple_fault=0
memory: guest=512, host=512
romimage: file=/usr/share/bochs/BIOS-bochs-latest, options=fastboot
vgaromimage: file=/usr/share/bochs/VGABIOS-lgpl-latest
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=output
display_library: term
speaker: enabled=0
sound: driver=dummy
log: log
panic: action=fatal
END
echo continue >commands # Debian's build starts in the debugger.
touch output

# The display needs a terminal, which script provides.
TERM=vt100 script --quiet --command 'echo $$ >pid && exec bochs -f bochsrc -rc commands' screen \
  </dev/null >/dev/null &
terminal=$!
while IFS= read -r -t "$seconds" line; do
  line=${line%$'\r'}
  if [[ $line == "exit status "* ]]; then exit "${line##* }"; fi
  echo "$line"
done < <(tail --pid=$terminal --sleep-interval=0.2 --lines=+1 --follow output)

echo "The guest crashed, or printed nothing for $seconds seconds. The end of Bochs's log:" >&2
tail log >&2
exit 1
