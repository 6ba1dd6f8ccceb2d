import { expect, test } from "vitest";
import { format } from "../../../core/language/services/format.ts";
import { diagnose, model, sourceOf } from "./support.ts";

test("indents, spaces and capitalises, and keeps comments, includes and line breaks", () => {
  const before = `model lag -- a lag
comment---
   drawn by hand
---endcomment
data tau{dflt:1.0E-3} -- seconds
gain --  per unit
     -- and more
var
y,k[1..2]
$INCLUDE elsewhere.mod

exec
-- first
if(y>0)then y:=-gain*k[y-1]+
1 else
zfun(y/k[1]):=(1|z0-1|z-1)/1|z0
-- last
endif
endexec
endmodel`;
  expect(format(sourceOf(before))).toBe(`MODEL lag  -- a lag
comment---
   drawn by hand
---endcomment
  DATA tau {dflt: 1.0E-3}  -- seconds
       gain                --  per unit
                           -- and more
  VAR
    y, k[1..2]
$INCLUDE elsewhere.mod

  EXEC
    -- first
    IF (y > 0) THEN y := -gain*k[y-1] +
        1 ELSE
      zfun(y/k[1]) := (1|z0 - 1|z-1)/1|z0
      -- last
    ENDIF
  ENDEXEC
ENDMODEL`);
});

test("breaks a line that would pass ATP's 80 columns", () => {
  const formatted = format(sourceOf(model(`x:=${"y*y+".repeat(18)}1`)));
  expect(formatted.split("\n").length).toBe(model("").split("\n").length + 1);
  expect(diagnose(formatted)).toEqual([]);
});

test("leaves a text with a syntax error alone", () => {
  expect(format(sourceOf(model("x := (")))).toBeUndefined();
});
