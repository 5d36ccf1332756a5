theory Week_3 imports MiniCalc begin

section \<open>Exercise 1 (right)\<close>

term \<open>p \<longrightarrow> p\<close>

proposition \<open>p \<longrightarrow> p\<close> by metis

text \<open>
  Predicate numbers
    0 = p
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre 0 []) (Pre 0 [])
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre 0 []),
      Pre 0 []
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Pre 0 [],
      Neg (Pre 0 [])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

(*

(* p \<longrightarrow> p *)

Imp p p

Imp_R
  Neg p
  p
Ext
  p
  Neg p
Basic

*)

section \<open>Exercise 2 (bracket)\<close>

text \<open>This answer is unfinished: it has an error.\<close>

(*

Dis p (Neg p

Dis_R
  p
  Neg p
Basic

*)

section \<open>Exercise 3 (mistranslated)\<close>

text \<open>This answer is unfinished: it has an error.\<close>

term \<open>p \<longrightarrow> p\<close>

proposition \<open>p \<longrightarrow> p\<close> by metis

text \<open>
  Predicate numbers
    0 = p
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre 0 []) (Pre 0 [])
  ]
  \<close>
  oops

(*

(* p \<longrightarrow> p *)

Imp p p

Imp_R
  Neg p
  p
Ext
  p
  Neg p
Basic

*)

section \<open>Exercise 4 (lost-neg)\<close>

text \<open>This answer is unfinished: it has an error.\<close>

term \<open>(p \<and> q) \<longrightarrow> q\<close>

proposition \<open>(p \<and> q) \<longrightarrow> q\<close> by metis

text \<open>
  Predicate numbers
    0 = p
    1 = q
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Con (Pre 0 []) (Pre 1 [])) (Pre 1 [])
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Con (Pre 0 []) (Pre 1 [])),
      Pre 1 []
    ]
    \<close>
    using that by simp
  with Con_L show ?thesis
    by simp
qed

(*

(* (p \<and> q) \<longrightarrow> q *)

Imp (Con p q) q

Imp_R
  Neg (Con p q)
  q
Con_L
  Neg p
  q
  q

*)

section \<open>Exercise 5 (constant)\<close>

text \<open>This answer is unfinished: it has an error.\<close>

term \<open>(\<exists>x. (p x)) \<longrightarrow> (\<exists>x. (p x))\<close>

proposition \<open>(\<exists>x. (p x)) \<longrightarrow> (\<exists>x. (p x))\<close> by metis

text \<open>
  Predicate numbers
    0 = p
  Function numbers
    0 = a
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Exi (Pre 0 [Var 0])) (Exi (Pre 0 [Var 0]))
  ]
  \<close>
  oops

(*

(* (\<exists>x. (p x)) \<longrightarrow> (\<exists>x. (p x)) *)

Imp (Exi p[0]) (Exi p[0])

Imp_R
  Neg (Exi p[0])
  Exi p[0]
Exi_L[b]
  Neg p[a]
  Exi p[0]
Ext
  Exi p[0]
  Neg p[a]
Exi_R[a]
  p[a]
  Neg p[a]
Basic

*)

section \<open>Exercise 6 (untouched)\<close>

text \<open>This answer is unfinished.\<close>

term \<open>q \<longrightarrow> q\<close>

proposition \<open>q \<longrightarrow> q\<close> by metis

text \<open>
  Predicate numbers
    0 = q
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre 0 []) (Pre 0 [])
  ]
  \<close>
proof -
  from Imp_R show ?thesis
    by simp
qed

(*

(* q \<longrightarrow> q *)

Imp q q

Imp_R
  Neg q
  q

*)

section \<open>Exercise 7 (untranslated)\<close>

text \<open>This answer is unfinished.\<close>

(*

(* r \<longrightarrow> r *)


*)

section \<open>Exercise 8 (open)\<close>

text \<open>This answer is unfinished.\<close>

term \<open>p \<longrightarrow> (p \<and> (q \<or> p))\<close>

proposition \<open>p \<longrightarrow> (p \<and> (q \<or> p))\<close> by metis

text \<open>
  Predicate numbers
    0 = p
    1 = q
  \<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre 0 []) (Con (Pre 0 []) (Dis (Pre 1 []) (Pre 0 [])))
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre 0 []),
      Con (Pre 0 []) (Dis (Pre 1 []) (Pre 0 []))
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Con (Pre 0 []) (Dis (Pre 1 []) (Pre 0 [])),
      Neg (Pre 0 [])
    ]
    \<close>
    using that by simp
  with Con_R show ?thesis
    by simp
qed

(*

(* p \<longrightarrow> (p \<and> (q \<or> p)) *)

Imp p (Con p (Dis q p))

Imp_R
  Neg p
  Con p (Dis q p)
Ext
  Con p (Dis q p)
  Neg p
Con_R
  p
  Neg p
+
  Dis q p
  Neg p

*)

section \<open>Exercise 9 (model)\<close>

text \<open>This answer is a model. Isabelle does not check it. It is marked from the comment below.\<close>

(*

Domain: {1, 2}
a ↦ 1
b ↦ 2
p = {1, 2}

*)

section \<open>Exercise 10 (either)\<close>

text \<open>This answer is a model. Isabelle does not check it. It is marked from the comment below.\<close>

(*

p = true
q = false

*)

section \<open>Exercise 11 (formula)\<close>

text \<open>This answer is a formula. Isabelle does not check it. It is marked from the comment below.\<close>

(*

\ <forall>x (student(x) \<and> reads(x))
*)


end
