# Every setting is optional.
title: My course

# Students' work is saved under this id, so keep it once the course is handed out.
id: my-course

# default, or plain for an exam
theme: default

# check: the editor says what is wrong. guided: it also gives hints and writes steps.
assist: check
