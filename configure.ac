AC_PREREQ([2.69])
AC_INIT([ttymesh], [1.0.0])
AC_CONFIG_SRCDIR([src/base/error.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([dlopen], [dl])
AC_CHECK_FUNCS([sched_getaffinity mremap madvise pipe2 inotify_init1])

PKG_CHECK_MODULES([NCURSES], [ncursesw])
PKG_CHECK_MODULES([ZLIB], [zlib], [AC_DEFINE([HAVE_ZLIB], [1], [gzip input])], [:])
PKG_CHECK_MODULES([PNG], [libpng], [AC_DEFINE([HAVE_PNG], [1], [PNG images])], [:])
PKG_CHECK_MODULES([JPEG], [libjpeg], [AC_DEFINE([HAVE_JPEG], [1], [JPEG images])], [:])
PKG_CHECK_MODULES([STB], [stb], [AC_DEFINE([HAVE_STB], [1], [Rarer images])], [:])
PKG_CHECK_MODULES([ASSIMP], [assimp], [AC_DEFINE([HAVE_ASSIMP], [1], [Other formats])], [:])

PKG_CHECK_MODULES([CHECK], [check], [], [:])
PKG_CHECK_MODULES([VTERM], [vterm], [], [:])
PKG_CHECK_MODULES([OPENGL], [osmesa glu], [], [:])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
