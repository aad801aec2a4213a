"""The exporters `stackbook-pdf` and `stackbook-webpdf` for nbconvert."""
