/** The page's only script. Everything can be read without it. */

/** Runs in the browser, as its source text, so it may refer to nothing outside itself. */
function controls(): void {
  document.documentElement.classList.add('scripted');

  for (const picker of Array.from(document.querySelectorAll<HTMLElement>('.picker'))) {
    const boxes = Array.from(picker.querySelectorAll<HTMLInputElement>('.key input'));
    const update = (): void => {
      picker.classList.toggle(
        'picking',
        boxes.some((box) => box.checked),
      );
      for (const box of boxes) {
        for (const mark of Array.from(picker.getElementsByClassName(box.value))) {
          mark.classList.toggle('picked', box.checked);
        }
      }
    };
    picker.addEventListener('change', update);
    picker.querySelector('.key button')?.addEventListener('click', () => {
      for (const box of boxes) box.checked = false;
      update();
    });
    update();
  }

  const openTarget = (): void => {
    const target = document.getElementById(location.hash.slice(1));
    if (target instanceof HTMLDetailsElement) target.open = true;
  };
  addEventListener('hashchange', openTarget);
  openTarget();

  let folded: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    folded = Array.from(document.querySelectorAll<HTMLDetailsElement>('details:not([open], .screen-only, .fold)'));
    for (const details of folded) details.open = true;
  });
  addEventListener('afterprint', () => {
    for (const details of folded) details.open = false;
  });
}

export const SCRIPT = `(${controls})()`;
