AC_PREREQ([2.69])
AC_INIT([ttymesh], [1.0.0])
AC_CONFIG_SRCDIR([src/base/error.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects std-options tar-ustar -Wall])
AM_SILENT_RULES([yes])

## Tools

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_SED
m4_pattern_forbid([^PKG_PROG_])
PKG_PROG_PKG_CONFIG
AM_CONDITIONAL([CROSS_COMPILING], [test "$cross_compiling" = yes])

## Warnings for src/

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [make the warnings on src/ errors])], [], [enable_werror=no])

AC_MSG_CHECKING([which warnings $CC knows])
user_cflags=$CFLAGS
STRICT_CFLAGS=
for flag in -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
  -Wcast-qual -Wwrite-strings -Wimplicit-fallthrough -Wduplicated-cond; do
  CFLAGS="-Werror $flag"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int probe;]])], [STRICT_CFLAGS="$STRICT_CFLAGS $flag"])
done
CFLAGS=$user_cflags
AC_MSG_RESULT([$STRICT_CFLAGS])
AS_IF([test "$enable_werror" = yes], [STRICT_CFLAGS="$STRICT_CFLAGS -Werror"])
AC_SUBST([STRICT_CFLAGS])

## The C library

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([dlopen], [dl])
AC_CHECK_FUNCS([sched_getaffinity mremap madvise mallopt pipe2 inotify_init1])
AC_CHECK_MEMBER([struct stat.st_mtim], [],
  [AC_DEFINE([st_mtim], [st_mtimespec], [Define to the name that macOS has for it.])],
  [[#include <sys/stat.h>]])

## Libraries

dnl TM_MISSING(WHAT, DEBIAN-PACKAGE, FEDORA-PACKAGE)
AC_DEFUN([TM_MISSING],
  [AC_MSG_ERROR([$1 was not found through pkg-config.
Install $2 (Debian, Ubuntu) or $3 (Fedora), or run ./bootstrap.])])

dnl TM_OPTIONAL(NAME, MODULE, PURPOSE, DEBIAN-PACKAGE, FEDORA-PACKAGE)
dnl Adds --with-NAME, the macro and the conditional HAVE_NAME, and a line of the summary.
AC_DEFUN([TM_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1], [$3 (default: if found)])], [], [with_$1=auto])
  state="no (--without-$1)"
  AS_IF([test "$with_$1" != no],
    [PKG_CHECK_MODULES(m4_toupper([$1]), [$2], [state=yes], [state="no (install $4)"])])
  AS_IF([test "$state" = yes],
    [AC_DEFINE(m4_toupper([HAVE_$1]), [1], [Define to 1 for $3.])],
    [test "$with_$1" = yes], [TM_MISSING([$2], [$4], [$5])])
  AM_CONDITIONAL(m4_toupper([HAVE_$1]), [test "$state" = yes])
  TM_SUMMARISE([$3], [$state])
])

dnl TM_FOR_TESTS(NAME, MODULES, PURPOSE, DEBIAN-PACKAGES)
dnl Adds the conditional HAVE_NAME and a line of the summary. `make check` repeats what is missing.
AC_DEFUN([TM_FOR_TESTS], [
  PKG_CHECK_MODULES([$1], [$2], [state=yes], [state="no (install $4)"])
  AS_IF([test "$state" != yes], [SKIPPED_TESTS="$SKIPPED_TESTS '$3: install $4'"])
  AM_CONDITIONAL([HAVE_$1], [test "$state" = yes])
  TM_SUMMARISE([$3], [$state])
])

AC_DEFUN([TM_SUMMARISE], [summary="$summary
  m4_format([%-34s], [$1]) $2"])

summary=
SKIPPED_TESTS=
AC_SUBST([SKIPPED_TESTS])

PKG_CHECK_MODULES([NCURSES], [ncursesw], [],
  [TM_MISSING([ncursesw], [libncurses-dev and pkg-config], [ncurses-devel])])
# ncurses asks for an older X/Open, which on the BSDs and macOS would hide POSIX.1-2008.
NCURSES_CFLAGS=$(echo " $NCURSES_CFLAGS" | $SED 's/-D_XOPEN_SOURCE=[[0-9]]*/-DNCURSES_WIDECHAR=1/')

TM_OPTIONAL([zlib], [zlib], [gzip input], [zlib1g-dev], [zlib-devel])
TM_OPTIONAL([png], [libpng], [PNG textures and pictures], [libpng-dev], [libpng-devel])
TM_OPTIONAL([jpeg], [libjpeg], [JPEG textures], [libjpeg-dev], [libjpeg-turbo-devel])
TM_OPTIONAL([stb], [stb], [TGA and other rare textures], [libstb-dev], [stb_image-devel])
TM_OPTIONAL([assimp], [assimp], [glTF and other formats], [libassimp-dev], [assimp-devel])

# Assimp is never linked, since loading it takes longer than drawing a picture.
AM_COND_IF([HAVE_ASSIMP], [
  major=$($PKG_CONFIG --modversion assimp | $SED 's/\..*//')
  AC_CHECK_DECL([__APPLE__], [library=libassimp.$major.dylib], [library=libassimp.so.$major])
  AC_DEFINE_UNQUOTED([ASSIMP_LIBRARY], ["$library"], [The name of Assimp for dlopen.])
  AC_DEFINE_UNQUOTED([ASSIMP_LIBDIR], ["$($PKG_CONFIG --variable=libdir assimp)"],
    [The folder that holds Assimp, should dlopen not search it.])
])

TM_FOR_TESTS([CHECK], [check], [all tests], [check])
TM_FOR_TESTS([VTERM], [vterm], [tests in a terminal], [libvterm-dev])
TM_FOR_TESTS([OPENGL], [osmesa glu], [tests against OpenGL], [libosmesa6-dev libglu1-mesa-dev])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_MSG_NOTICE([$PACKAGE_STRING is configured
$summary
  m4_format([%-34s], [compiler]) $CC $CFLAGS
  m4_format([%-34s], [installs into]) $prefix
])
