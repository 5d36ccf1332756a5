# Every setting is optional.
title: My course

# Students' work is saved under this id, so keep it once the course is handed out.
id: my-course

# The first day of week 1, for pages with a `release` or dated `solutions`.
start: 2027-09-06

# en or da. It also chooses the words of the interface, and `labels` changes any of them.
language: en

# default, or plain for an exam
theme: default

# check: the editor says what is wrong. guided: it also gives hints and writes steps.
assist: check

# How Isabelle text writes names. It must fit the course's MiniCalc.thy or MainProof.thy:
# strings if that has `type_synonym id = string`, and numbers if it has `type_synonym id = nat`.
# In the wrong style, Isabelle says "Clash of types". With those files in static/, leave this out.
# For an exam with a theory of its own, students paste from Copy for Isabelle before its last `end`.
# isabelle: numbers
