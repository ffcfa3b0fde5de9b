document.body.textContent = 'Storescope';
