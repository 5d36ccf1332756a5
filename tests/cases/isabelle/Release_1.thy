theory Release_1 imports MiniCalc begin

term \<open>\<forall>x. ((p a) \<longrightarrow> (p a))\<close>

term \<open>(\<exists>x. ((p x) \<or> (\<not> (p a)))) \<and> (\<exists>x. ((p x) \<or> (\<not> (p b))))\<close>

term \<open>(p a') \<longrightarrow> (p a')\<close>

term \<open>rød \<longrightarrow> rød\<close>

term \<open>(φ αb) \<longrightarrow> (φ αb)\<close>

proposition \<open>\<forall>x. ((p a) \<longrightarrow> (p a))\<close> by metis

text \<open>
  Pre: p
  Fun: a
\<close>

lemma \<open>\<tturnstile>
  [
    Uni (Imp (Pre ''p'' [Fun ''a'' []]) (Pre ''p'' [Fun ''a'' []]))
  ]
  \<close>
proof -
  from Uni_R have ?thesis if \<open>\<tturnstile>
    [
      Imp (Pre ''p'' [Fun ''a'' []]) (Pre ''p'' [Fun ''a'' []])
    ]
    \<close>
    using that by simp
  with Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre ''p'' [Fun ''a'' []]),
      Pre ''p'' [Fun ''a'' []]
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Pre ''p'' [Fun ''a'' []],
      Neg (Pre ''p'' [Fun ''a'' []])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

proposition \<open>(\<exists>x. ((p x) \<or> (\<not> (p a)))) \<and> (\<exists>x. ((p x) \<or> (\<not> (p b))))\<close> by metis

text \<open>
  Pre: p
  Fun: a, b
\<close>

lemma \<open>\<tturnstile>
  [
    Con (Exi (Dis (Pre ''p'' [Var 0]) (Neg (Pre ''p'' [Fun ''a'' []])))) (Exi (Dis (Pre ''p'' [Var 0]) (Neg (Pre ''p'' [Fun ''b'' []]))))
  ]
  \<close>
proof -
  from Con_R have ?thesis if \<open>\<tturnstile>
    [
      Exi (Dis (Pre ''p'' [Var 0]) (Neg (Pre ''p'' [Fun ''a'' []])))
    ]
    \<close> and \<open>\<tturnstile>
    [
      Exi (Dis (Pre ''p'' [Var 0]) (Neg (Pre ''p'' [Fun ''b'' []])))
    ]
    \<close>
    using that by simp
  with Exi_R have ?thesis if \<open>\<tturnstile>
    [
      Dis (Pre ''p'' [Fun ''a'' []]) (Neg (Pre ''p'' [Fun ''a'' []]))
    ]
    \<close> and \<open>\<tturnstile>
    [
      Dis (Pre ''p'' [Fun ''b'' []]) (Neg (Pre ''p'' [Fun ''b'' []]))
    ]
    \<close>
    using that by simp
  with Dis_R have ?thesis if \<open>\<tturnstile>
    [
      Pre ''p'' [Fun ''a'' []],
      Neg (Pre ''p'' [Fun ''a'' []])
    ]
    \<close> and \<open>\<tturnstile>
    [
      Pre ''p'' [Fun ''b'' []],
      Neg (Pre ''p'' [Fun ''b'' []])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

proposition \<open>(p a') \<longrightarrow> (p a')\<close> by metis

text \<open>
  Pre: p
  Fun: a'
\<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre ''p'' [Fun ''a''' []]) (Pre ''p'' [Fun ''a''' []])
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre ''p'' [Fun ''a''' []]),
      Pre ''p'' [Fun ''a''' []]
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Pre ''p'' [Fun ''a''' []],
      Neg (Pre ''p'' [Fun ''a''' []])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

proposition \<open>rød \<longrightarrow> rød\<close> by metis

text \<open>
  Pre: rød
\<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre ''rød'' []) (Pre ''rød'' [])
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre ''rød'' []),
      Pre ''rød'' []
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Pre ''rød'' [],
      Neg (Pre ''rød'' [])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

proposition \<open>(φ αb) \<longrightarrow> (φ αb)\<close> by metis

text \<open>
  Pre: φ
  Fun: αb
\<close>

lemma \<open>\<tturnstile>
  [
    Imp (Pre ''φ'' [Fun ''αb'' []]) (Pre ''φ'' [Fun ''αb'' []])
  ]
  \<close>
proof -
  from Imp_R have ?thesis if \<open>\<tturnstile>
    [
      Neg (Pre ''φ'' [Fun ''αb'' []]),
      Pre ''φ'' [Fun ''αb'' []]
    ]
    \<close>
    using that by simp
  with Ext have ?thesis if \<open>\<tturnstile>
    [
      Pre ''φ'' [Fun ''αb'' []],
      Neg (Pre ''φ'' [Fun ''αb'' []])
    ]
    \<close>
    using that by simp
  with Basic show ?thesis
    by simp
qed

(*

(* \<forall>x. ((p a) \<longrightarrow> (p a)) *)

Uni (Imp p[a] p[a])

Uni_R
  Imp p[a] p[a]
Imp_R
  Neg p[a]
  p[a]
Ext
  p[a]
  Neg p[a]
Basic

#

(* (\<exists>x. ((p x) \<or> (\<not> (p a)))) \<and> (\<exists>x. ((p x) \<or> (\<not> (p b)))) *)

Con (Exi (Dis p[0] (Neg p[a]))) (Exi (Dis p[0] (Neg p[b])))

Con_R
  Exi (Dis p[0] (Neg p[a]))
+
  Exi (Dis p[0] (Neg p[b]))
Exi_R
  Dis p[a] (Neg p[a])
+
  Dis p[b] (Neg p[b])
Dis_R
  p[a]
  Neg p[a]
+
  p[b]
  Neg p[b]
Basic

#

(* (p a') \<longrightarrow> (p a') *)

Imp p[a'] p[a']

Imp_R
  Neg p[a']
  p[a']
Ext
  p[a']
  Neg p[a']
Basic

#

(* rød \<longrightarrow> rød *)

Imp rød rød

Imp_R
  Neg rød
  rød
Ext
  rød
  Neg rød
Basic

#

(* (φ αb) \<longrightarrow> (φ αb) *)

Imp φ[αb] φ[αb]

Imp_R
  Neg φ[αb]
  φ[αb]
Ext
  φ[αb]
  Neg φ[αb]
Basic

*)

end
