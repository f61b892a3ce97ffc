%dw 2.0

fun statusOf(error) =
  if (error causedBy "SECURITY") 401
  else if (error causedBy "HTTP:NOT_FOUND") 404
  else if (error causedBy "CONNECTIVITY") 503
  else 500

// What a backend says about credentials is not for the caller to read.
fun detailOf(error) = if (error causedBy "SECURITY") "Access denied" else error.description
