// A shell for QuickJS under WASI, since its own needs signals and terminals. It runs its argument as a script, which has
// `print`, `os.sleep`, and `std.open` for files with `puts` and `close`.
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "quickjs.h"

static JSValue file_puts(JSContext *context, JSValueConst self, int count, JSValueConst *args, int magic, JSValue *data) {
  const char *text = JS_ToCString(context, args[0]);
  if (!text) return JS_EXCEPTION;
  FILE *file = (FILE *)JS_VALUE_GET_INT(data[0]);
  int failed = fputs(text, file) < 0 || fflush(file) != 0;
  JS_FreeCString(context, text);
  return failed ? JS_ThrowInternalError(context, "cannot write") : JS_UNDEFINED;
}

static JSValue file_close(JSContext *context, JSValueConst self, int count, JSValueConst *args, int magic, JSValue *data) {
  return JS_NewInt32(context, fclose((FILE *)JS_VALUE_GET_INT(data[0])));
}

static JSValue wrap_file(JSContext *context, FILE *file) {
  JSValue address = JS_NewInt32(context, (int)file);
  JSValue object = JS_NewObject(context);
  JS_SetPropertyStr(context, object, "puts", JS_NewCFunctionData(context, file_puts, 1, 0, 1, &address));
  JS_SetPropertyStr(context, object, "close", JS_NewCFunctionData(context, file_close, 0, 0, 1, &address));
  return object;
}

static JSValue open_file(JSContext *context, JSValueConst self, int count, JSValueConst *args) {
  const char *path = JS_ToCString(context, args[0]);
  const char *mode = JS_ToCString(context, args[1]);
  FILE *file = path && mode ? fopen(path, mode) : NULL;
  JS_FreeCString(context, path);
  JS_FreeCString(context, mode);
  return file ? wrap_file(context, file) : JS_NULL;
}

static JSValue sleep_for(JSContext *context, JSValueConst self, int count, JSValueConst *args) {
  int ms;
  return JS_ToInt32(context, &ms, args[0]) ? JS_EXCEPTION : JS_NewInt32(context, usleep(ms * 1000));
}

static int evaluate(JSContext *context, const char *script) {
  if (!JS_IsException(JS_Eval(context, script, strlen(script), "script", JS_EVAL_TYPE_GLOBAL))) return 0;
  fprintf(stderr, "%s\n", JS_ToCString(context, JS_GetException(context)));
  return 1;
}

int main(int count, char **args) {
  JSContext *context = JS_NewContext(JS_NewRuntime());
  JSValue global = JS_GetGlobalObject(context), std = JS_NewObject(context), os = JS_NewObject(context);
  JS_SetPropertyStr(context, std, "open", JS_NewCFunction(context, open_file, "open", 2));
  JS_SetPropertyStr(context, std, "out", wrap_file(context, stdout));
  JS_SetPropertyStr(context, os, "sleep", JS_NewCFunction(context, sleep_for, "sleep", 1));
  JS_SetPropertyStr(context, global, "std", std);
  JS_SetPropertyStr(context, global, "os", os);
  return evaluate(context, "const print = (line) => std.out.puts(line + '\\n')") || evaluate(context, args[count - 1]);
}
