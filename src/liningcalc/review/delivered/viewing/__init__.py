"""Looking at pages with PDFium. These modules run only in the limited process of `pdf_worker`."""
