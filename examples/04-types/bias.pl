head_pred(teaches, 2).   type(teaches, (teacher, student)).
body_pred(lectures, 2).  type(lectures, (teacher, course)).
body_pred(attends, 2).   type(attends, (student, course)).
body_pred(meets_in, 2).  type(meets_in, (course, room)).
