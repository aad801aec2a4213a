// In an exported page, the answer to a prediction is folded. On a slide it comes with the next key.
for (const answer of document.querySelectorAll(".celltag_prediction > .jp-Cell-outputWrapper")) {
  if (answer.closest(".reveal")) {
    answer.classList.add("fragment");
  } else {
    const fold = document.createElement("details");
    fold.innerHTML = "<summary>Answer</summary>";
    answer.replaceWith(fold);
    fold.append(answer);
  }
}
for (const fold of document.querySelectorAll(".reveal .explanation")) {
  fold.open = true;
  fold.classList.add("fragment");
}
