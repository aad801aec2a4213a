"""nbconvert's exporters `stackbook-pdf` and `stackbook-webpdf`, which keep pictures and listings."""
